"""Spreadsheets as rows of cells, for both importing and exporting."""
