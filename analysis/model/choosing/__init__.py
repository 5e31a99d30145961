"""The answer to a question about scenarios: does a change help, which is best, or which is cheapest?"""
