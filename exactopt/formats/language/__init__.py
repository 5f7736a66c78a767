"""The problem language: lexer -> statements -> a problem."""
