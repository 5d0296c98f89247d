#pragma once

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace orthosdg::detail::io {

/// Writes to a temporary file beside the target, which replaces the target only on commit().
/// Members throw Job_error.
class Output_file {
 public:
  /// "-" is standard output.
  explicit Output_file(std::string path);
  Output_file(const Output_file&) = delete;
  Output_file& operator=(const Output_file&) = delete;
  ~Output_file();

  const std::string& path() const { return path_; }

  /// False for a pipe, a device or standard output, where all that is written shows at once.
  bool is_hidden_until_commit() const { return !target_.empty(); }

  void write(std::string_view text);

  /// Another file of the same result. It is closed and committed with this one.
  Output_file& add_side_file(const std::string& path) { return side_files_.emplace_back(path); }
  /// One that an older result may have had, and which must go with that.
  void outdate_side_file(const std::string& path) { outdated_.push_back(path); }

  /// For the user: what the format could not keep.
  void add_note(const std::string& text) { notes_.push_back(path_ + ": " + text); }
  const std::vector<std::string>& notes() const { return notes_; }

  /// Ends the writing, so that little can fail afterwards.
  void close();
  bool is_closed() const { return descriptor_ < 0; }

  /// Only after close().
  void commit();

  /// Removes the temporary files of all threads. It is safe in a signal handler.
  static void remove_unfinished() noexcept;

 private:
  [[noreturn]] void fail() const;
  /// Tries random names until create(name) makes a file. That returns a negative number if it
  /// fails, and this returns false unless the reason was that the name is taken.
  bool take_temporary_name(const std::function<int(const char*)>& create);
  void open_named_file();
  void name_nameless_file();
  void flush();
  void write_through(std::string_view text);

  std::string path_;
  /// The file to replace, behind any links. Empty if the output is written in place.
  std::string target_;
  /// Empty while the file has no name of its own.
  std::string temporary_;
  std::string buffer_;
  int descriptor_ = -1;
  /// Those of the file that is replaced.
  std::optional<unsigned> permissions_;
  std::list<Output_file> side_files_;
  std::vector<std::string> outdated_;
  std::vector<std::string> notes_;
};

}  // namespace orthosdg::detail::io
