"""The drafts of vector layers, one class for each kind of destination. `destinations` picks the class."""
