"""The property check in degrees, from a street to the whole globe, against pyproj's geodesics."""
