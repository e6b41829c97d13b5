package driver

func tuneCollector() {}
