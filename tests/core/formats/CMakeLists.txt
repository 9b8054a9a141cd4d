leeway_test(formats_test FOLDERS . LINK leeway_engine)
