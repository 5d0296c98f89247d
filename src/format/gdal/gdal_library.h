// GDAL's C interface, loaded when a file first needs it. GDAL brings over a hundred libraries,
// which no other job should wait for. These functions are the same in all its releases from 3.0 on.
#pragma once

#include "layout/column.h"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace orthosdg::detail::io {

/// GDAL is not installed, or lacks what was asked for. The text says what to do.
struct Gdal_missing : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Gdal {
  struct Driver;
  struct Dataset;
  struct Layer;
  struct Schema;
  struct Field;
  struct Feature;
  struct Geometry;
  struct Crs;
  using Texts = const char* const*;
  using On_message = void (*)(int level, int code, const char* text);

  /// Converts to the type of function that is wanted.
  struct Symbol {
    template <class Function>
    operator Function*() const {  // NOLINT(google-explicit-constructor)
      return reinterpret_cast<Function*>(address);
    }
    void* address;
  };
  Symbol find(const char* name) const;

  void* library;

  // clang-format off
  void (*register_drivers)() = find("GDALAllRegister");
  Driver* (*driver_named)(const char*) = find("GDALGetDriverByName");
  const char* (*metadata)(Driver*, const char* key, const char* domain) = find("GDALGetMetadataItem");
  void (*push_handler)(On_message, void* data) = find("CPLPushErrorHandlerEx");
  void* (*handler_data)() = find("CPLGetErrorHandlerUserData");
  void (*pop_handler)() = find("CPLPopErrorHandler");
  void (*configure_thread)(const char* key, const char* value) = find("CPLSetThreadLocalConfigOption");
  void (*free)(void*) = find("VSIFree");
  void (*free_texts)(char**) = find("CSLDestroy");

  void* (*file_of_bytes)(const char* path, const char*, std::uint64_t size, int owns) = find("VSIFileFromMemBuffer");
  const char* (*bytes_of_file)(const char* path, std::uint64_t* size, int takes) = find("VSIGetMemFileBuffer");
  int (*close_file)(void*) = find("VSIFCloseL");
  int (*make_folder)(const char*, long mode) = find("VSIMkdir");
  char** (*list_folder)(const char*) = find("VSIReadDir");
  int (*remove_folder)(const char*) = find("VSIRmdirRecursive");

  Dataset* (*open)(const char*, unsigned flags, Texts drivers, Texts options, Texts siblings) = find("GDALOpenEx");
  Dataset* (*create)(Driver*, const char* path, int, int, int, int, Texts options) = find("GDALCreate");
  void (*close)(Dataset*) = find("GDALClose");
  int (*begin_transaction)(Dataset*, int forces) = find("GDALDatasetStartTransaction");
  int (*end_transaction)(Dataset*) = find("GDALDatasetCommitTransaction");
  int (*layer_count)(Dataset*) = find("GDALDatasetGetLayerCount");
  Layer* (*layer_at)(Dataset*, int) = find("GDALDatasetGetLayer");
  Layer* (*create_layer)(Dataset*, const char* name, Crs*, int geometry_type, Texts options) = find("GDALDatasetCreateLayer");
  Feature* (*next_of_any_layer)(Dataset*, Layer**, double*, void*, void*) = find("GDALDatasetGetNextFeature");

  const char* (*layer_name)(Layer*) = find("OGR_L_GetName");
  int (*layer_geometry_type)(Layer*) = find("OGR_L_GetGeomType");
  const char* (*id_column)(Layer*) = find("OGR_L_GetFIDColumn");
  Crs* (*layer_crs)(Layer*) = find("OGR_L_GetSpatialRef");
  Schema* (*schema)(Layer*) = find("OGR_L_GetLayerDefn");
  Feature* (*next_feature)(Layer*) = find("OGR_L_GetNextFeature");
  int (*add_field)(Layer*, Field*, int may_adapt) = find("OGR_L_CreateField");
  int (*add_feature)(Layer*, Feature*) = find("OGR_L_CreateFeature");
  std::int64_t (*feature_count)(Layer*, int may_search) = find("OGR_L_GetFeatureCount");

  int (*field_count)(Schema*) = find("OGR_FD_GetFieldCount");
  Field* (*field_at)(Schema*, int) = find("OGR_FD_GetFieldDefn");
  Field* (*create_field)(const char* name, Column::Type) = find("OGR_Fld_Create");
  void (*destroy_field)(Field*) = find("OGR_Fld_Destroy");
  const char* (*field_name)(Field*) = find("OGR_Fld_GetNameRef");
  Column::Type (*field_type)(Field*) = find("OGR_Fld_GetType");
  Column::Subtype (*field_subtype)(Field*) = find("OGR_Fld_GetSubType");
  int (*field_width)(Field*) = find("OGR_Fld_GetWidth");
  int (*field_precision)(Field*) = find("OGR_Fld_GetPrecision");
  void (*set_subtype)(Field*, Column::Subtype) = find("OGR_Fld_SetSubType");
  void (*set_width)(Field*, int) = find("OGR_Fld_SetWidth");
  void (*set_precision)(Field*, int) = find("OGR_Fld_SetPrecision");
  const char* (*type_name)(Column::Type) = find("OGR_GetFieldTypeName");

  Feature* (*create_feature)(Schema*) = find("OGR_F_Create");
  void (*destroy_feature)(Feature*) = find("OGR_F_Destroy");
  std::int64_t (*id_of)(Feature*) = find("OGR_F_GetFID");
  int (*set_id)(Feature*, std::int64_t) = find("OGR_F_SetFID");
  int (*has_value)(Feature*, int) = find("OGR_F_IsFieldSetAndNotNull");
  std::int64_t (*integer_at)(Feature*, int) = find("OGR_F_GetFieldAsInteger64");
  double (*real_at)(Feature*, int) = find("OGR_F_GetFieldAsDouble");
  const char* (*text_at)(Feature*, int) = find("OGR_F_GetFieldAsString");
  const int* (*integers_at)(Feature*, int, int* count) = find("OGR_F_GetFieldAsIntegerList");
  const std::int64_t* (*long_integers_at)(Feature*, int, int* count) = find("OGR_F_GetFieldAsInteger64List");
  const double* (*reals_at)(Feature*, int, int* count) = find("OGR_F_GetFieldAsDoubleList");
  Texts (*texts_at)(Feature*, int) = find("OGR_F_GetFieldAsStringList");
  const char* (*bytes_at)(Feature*, int, int* count) = find("OGR_F_GetFieldAsBinary");
  int (*moment_at)(Feature*, int, int* year, int* month, int* day, int* hour, int* minute, float* second, int* zone) = find("OGR_F_GetFieldAsDateTimeEx");
  void (*set_null)(Feature*, int) = find("OGR_F_SetFieldNull");
  void (*set_text)(Feature*, int, const char*) = find("OGR_F_SetFieldString");
  void (*set_bytes)(Feature*, int, int count, const char*) = find("OGR_F_SetFieldBinary");
  Geometry* (*geometry_of)(Feature*) = find("OGR_F_GetGeometryRef");
  int (*give_geometry)(Feature*, Geometry*) = find("OGR_F_SetGeometryDirectly");

  int (*geometry_of_wkb)(const char*, Crs*, Geometry**, int size) = find("OGR_G_CreateFromWkb");
  void (*destroy_geometry)(Geometry*) = find("OGR_G_DestroyGeometry");
  int (*geometry_type)(Geometry*) = find("OGR_G_GetGeometryType");
  int (*planar_type)(int) = find("OGR_GT_Flatten");
  int (*is_empty)(Geometry*) = find("OGR_G_IsEmpty");
  int (*has_curves)(Geometry*, int only_bent) = find("OGR_G_HasCurveGeometry");
  Geometry* (*with_chords)(Geometry*, double degrees, Texts options) = find("OGR_G_GetLinearGeometry");
  int (*part_count)(Geometry*) = find("OGR_G_GetGeometryCount");
  Geometry* (*part_at)(Geometry*, int) = find("OGR_G_GetGeometryRef");
  int (*point_count)(Geometry*) = find("OGR_G_GetPointCount");
  int (*copy_points)(Geometry*, void* x, int x_step, void* y, int y_step, void* z, int z_step) = find("OGR_G_GetPoints");

  Crs* (*create_crs)(const char*) = find("OSRNewSpatialReference");
  void (*release_crs)(Crs*) = find("OSRRelease");
  int (*define_crs)(Crs*, const char*) = find("OSRSetFromUserInput");
  void (*set_axis_order)(Crs*, int) = find("OSRSetAxisMappingStrategy");
  int (*crs_as_text)(Crs*, char**, Texts options) = find("OSRExportToWktEx");
  int (*crs_as_parameters)(Crs*, char**) = find("OSRExportToProj4");
  const char* (*crs_title)(Crs*) = find("OSRGetName");
  const char* (*crs_authority)(Crs*, const char*) = find("OSRGetAuthorityName");
  const char* (*crs_code)(Crs*, const char*) = find("OSRGetAuthorityCode");
  int (*is_geographic)(Crs*) = find("OSRIsGeographic");
  int (*are_same)(Crs*, Crs*, Texts options) = find("OSRIsSameEx");
  double (*equatorial_radius)(Crs*, int*) = find("OSRGetSemiMajor");
  double (*inverse_flattening)(Crs*, int*) = find("OSRGetInvFlattening");
  double (*angular_unit)(Crs*, char** name) = find("OSRGetAngularUnits");
  // clang-format on
};

/// Throws Gdal_missing.
const Gdal& gdal();

/// Throws Gdal_missing unless it has one of the drivers.
void require_driver(const std::vector<const char*>& drivers);

template <class Object>
using Gdal_owner = std::unique_ptr<Object, void (*)(Object*)>;

/// While it lives, it takes what GDAL would print on this thread.
class Gdal_messages {
 public:
  Gdal_messages();
  Gdal_messages(const Gdal_messages&) = delete;
  Gdal_messages& operator=(const Gdal_messages&) = delete;
  ~Gdal_messages();

  /// The first one.
  const std::optional<std::string>& failure() const { return failure_; }
  void forget_failure() { failure_.reset(); }
  /// The first few that differ.
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  static void take(int level, int code, const char* text);

  std::optional<std::string> failure_;
  std::vector<std::string> warnings_;
};

/// A folder in GDAL's file system in memory. It goes with all its files.
class Memory_folder {
 public:
  Memory_folder();
  Memory_folder(const Memory_folder&) = delete;
  Memory_folder& operator=(const Memory_folder&) = delete;
  ~Memory_folder();

  std::string path_of(const std::string& name) const { return path_ + "/" + name; }
  std::vector<std::string> names() const;

 private:
  std::string path_;
};

}  // namespace orthosdg::detail::io
