"""The figures and widgets that belong to one chapter each. Not part of the public interface."""
