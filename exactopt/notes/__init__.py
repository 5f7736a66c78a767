"""Steps to a document, in a course's style. All explanations are written here."""
