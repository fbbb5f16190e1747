"""The spring strut: its keys, its stock parts, its checks, and the search for its place."""
