"""What users keep: links, and work that is saved in a browser or in a file. All is untrusted."""
