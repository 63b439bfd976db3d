"""Files of labelled spans, and writing markup into lines, TMX and USFM."""
