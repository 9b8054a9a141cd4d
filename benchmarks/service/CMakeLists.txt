leeway_target(leeway-load EXECUTABLE FOLDERS .
  LINK absl::strings absl::str_format PkgConfig::LeewayGrpc)
