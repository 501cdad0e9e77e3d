"""The `Clusterer`: a thin layer, in scikit-learn's manner, over the Java implementation."""
