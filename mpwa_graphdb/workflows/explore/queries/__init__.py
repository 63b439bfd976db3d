"""What only the command `query` offers, beyond the files of cypher/queries/.

A file answers for a whole word and the best links. The functions here give the same columns for a
form, a phrase or a gloss, for other links, and by way of a third edition.
"""
