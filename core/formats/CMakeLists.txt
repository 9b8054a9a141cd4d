add_library(leeway_formats INTERFACE)
