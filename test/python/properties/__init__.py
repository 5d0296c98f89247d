"""The property check: seeded jobs, with any options, held against brute force.

    drawing.py     turns a seed into a case: a job, its shapes and its options
    families/      make the shapes, and options.py makes a value for each option of the table
    running.py     gives a case to the package; containers.py writes the files that it reads
    judging.py     asks all oracles about the result
    oracles/       one for each job, and those that all jobs share
    scene.py       the case as the oracles see it, with brute force from outlines.py and owners.py
    stored/        cases that once failed, in the form in which a failure is printed

A new job needs a row in jobs.py, an oracle, and a generator for each of its new options.
"""
