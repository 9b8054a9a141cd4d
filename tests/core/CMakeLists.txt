add_subdirectory(formats)

leeway_test(algorithms_test FOLDERS algorithms LINK leeway_oracle leeway_families)
leeway_test(engine_test FOLDERS engine LINK leeway_oracle leeway_engine)
leeway_test(resources_test FOLDERS resources LINK leeway_engine)
leeway_test(agents_test FOLDERS agents LINK leeway_engine leeway_families)
