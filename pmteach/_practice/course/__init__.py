"""Running a course: assignments, class lists, worksheets and marks."""
