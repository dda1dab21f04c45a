"""What `python tasks.py assign` and `grade` do. docs/coursework.md describes the formats."""


class CourseError(ValueError):
    """Something that the instructor can put right. The message says what, and how."""
