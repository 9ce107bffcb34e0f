"""The Learn page's lessons: what each computes and concludes. None of them calls Streamlit."""
