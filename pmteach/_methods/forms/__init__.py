"""Canonical forms of polynomial matrices, reached by elementary operations."""
