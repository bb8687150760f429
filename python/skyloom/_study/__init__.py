"""Studies: many edited copies of one case, solved on Dask and compared."""
