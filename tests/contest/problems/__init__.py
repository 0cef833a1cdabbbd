"""For each template, inputs of hard shapes at any size, and a checker that shares no code with graphkit."""

from . import dense, flows, optimisation, paths, structure, tree_values, trees, tries

TOPICS = (paths, flows, tries, trees, tree_values, structure, optimisation, dense)
PROBLEMS = {name: problem for topic in TOPICS for name, problem in topic.PROBLEMS.items()}
