#include "format/gdal/gdal_library.h"

#include "format/text/text_decoding.h"

#include <dlfcn.h>
#include <unistd.h>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>

#include <algorithm>
#include <atomic>
#include <cstdlib>

namespace orthosdg::detail::io {
namespace {

/// Where GDAL's own programs are, as in a conda environment, and then where the system looks.
std::vector<std::string> gdal_candidates() {
  if (const char* const chosen = std::getenv("ORTHOSDG_GDAL")) return {chosen};
  const char* const search_path = std::getenv("PATH");
  std::vector<std::string> folders;
  boost::split(folders, search_path != nullptr ? search_path : "", boost::is_any_of(":"));
  std::vector<std::string> prefixes;
  for (const std::string& folder : folders) {
    if (folder[0] == '/' && ::access((folder + "/ogr2ogr").c_str(), X_OK) == 0)
      prefixes.push_back(folder + "/../lib/");
  }
  prefixes.emplace_back();
  // The number in the name is 26 for GDAL 3.0, and grows by about two in a year.
  constexpr int oldest = 26;
  constexpr int newest = 64;
  std::vector<std::string> candidates;
  for (const std::string& prefix : prefixes) {
    candidates.push_back(prefix + "libgdal.dylib");
    for (int number = newest; number >= oldest; --number)
      candidates.push_back(prefix + "libgdal.so." + std::to_string(number));
  }
  return candidates;
}

void* opened_gdal() {
  std::string reason;
  for (const std::string& name : gdal_candidates()) {
    if (void* const library = ::dlopen(name.c_str(), RTLD_LAZY | RTLD_LOCAL)) return library;
    if (reason.empty() && ::access(name.c_str(), F_OK) == 0) reason = ::dlerror();
  }
  throw Gdal_missing(
      (reason.empty() ? "GDAL, which was not found" : "GDAL, which did not load (" + reason + ")") +
      "; install it, as with 'apt-get install gdal-bin' or 'conda install gdal', or set "
      "ORTHOSDG_GDAL to the path of its library");
}

}  // namespace

Gdal::Symbol Gdal::find(const char* name) const {
  void* const address = ::dlsym(library, name);
  if (address == nullptr)
    throw Gdal_missing("GDAL 3.0 or later, but the library that was found has no " +
                       std::string(name));
  return {address};
}

const Gdal& gdal() {
  static const Gdal loaded = [] {
    const Gdal functions = {opened_gdal()};
    functions.register_drivers();
    return functions;
  }();
  return loaded;
}

void require_driver(const std::vector<const char*>& drivers) {
  if (std::none_of(drivers.begin(), drivers.end(), gdal().driver_named))
    throw Gdal_missing("GDAL's driver " + std::string(drivers[0]) +
                       ", which the GDAL that was found lacks; install one that has it");
}

Gdal_messages::Gdal_messages() { gdal().push_handler(take, this); }
Gdal_messages::~Gdal_messages() { gdal().pop_handler(); }

void Gdal_messages::take(int level, int /*code*/, const char* text) {
  constexpr int warning_level = 2;
  constexpr std::size_t most_warnings = 20;
  auto& self = *static_cast<Gdal_messages*>(gdal().handler_data());
  if (level < warning_level || (level == warning_level && self.warnings_.size() >= most_warnings))
    return;
  std::string line = text;
  mend_as_latin1(line);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
  if (level > warning_level) {
    if (!self.failure_) self.failure_ = line;
  } else if (std::count(self.warnings_.begin(), self.warnings_.end(), line) == 0) {
    self.warnings_.push_back(line);
  }
}

Memory_folder::Memory_folder() {
  static std::atomic<unsigned> count = 0;
  path_ = "/vsimem/orthosdg-" + std::to_string(count++);
  gdal().make_folder(path_.c_str(), 0700);
}

Memory_folder::~Memory_folder() { gdal().remove_folder(path_.c_str()); }

std::vector<std::string> Memory_folder::names() const {
  const Gdal_owner<char*> list(gdal().list_folder(path_.c_str()), gdal().free_texts);
  std::vector<std::string> found;
  for (char** name = list.get(); name != nullptr && *name != nullptr; ++name)
    found.emplace_back(*name);
  return found;
}

}  // namespace orthosdg::detail::io
