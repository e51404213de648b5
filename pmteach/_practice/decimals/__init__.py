"""Marking to the digits typed: is there an exactly right answer that rounds to what was typed?"""
