"""The dual, complementary slackness, basic solutions, sensitivity and parameters."""
