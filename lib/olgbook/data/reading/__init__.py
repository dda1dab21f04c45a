"""Reading the files that people download or type. `olgbook.data` has the public names."""
