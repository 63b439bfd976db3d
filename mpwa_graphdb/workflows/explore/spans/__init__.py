"""The steps of `project_spans`.

`inputs.py` finds the texts and the form of the output, `given.py` what is to be carried, and
`portions.py` has it carried. `forms.py` writes it, and `projection.py` says what became of it.
"""
