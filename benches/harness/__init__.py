"""Seeds the data, runs the servers, loads them and reports. `main` is the entry."""
