"""One least-squares engine, its statistics, and the models that it fits."""
