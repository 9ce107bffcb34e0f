"""What every page stands on: navigation, controls, text and progress."""
