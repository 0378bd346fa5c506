"""Other people's files as studies: worksheets and Open-PHA. `files.loading` is the way in.

A worksheet goes from bytes to a `Sheet` (delimited, tabular) and to a `Table` (keys, form, table). Its
columns get roles (headers, scales, detection, status_columns, result_columns) and are grouped (groups). Its
rows become drafts (rows, entries, credits, subtotals), as an Open-PHA file does (open_pha). The drafts are
audited (audit) and assembled into a study (assembly).

A credit counts only if nothing speaks against it (evidence). Whatever does is a `Doubt` (doubts): the
cautious reading is taken, and a question is put with the results both ways (questions, ambiguity).
"""
