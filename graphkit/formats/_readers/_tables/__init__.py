"""Reading tables as people save them: delimited text, workbooks, Parquet and JSON's records.

`_layout` works out what a table holds. For an edge list, `_header` finds the names and `_roles` the ends and weights.
"""
