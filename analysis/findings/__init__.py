"""An answer to a Section of sentences, charts and tables. One folder a page."""
