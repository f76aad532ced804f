"""A case as frozen, typed data with no working written, for checks, figures and links.

Fields are named after inputs, and properties after results.
"""
