leeway_target(leeway_cli_remote STATIC FOLDERS . LINK leeway_engine)
# Private, so that the rest of the CLI compiles without gRPC's flags.
target_link_libraries(leeway_cli_remote PRIVATE leeway_wire PkgConfig::LeewayGrpc)
