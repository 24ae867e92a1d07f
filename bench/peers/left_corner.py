"""Builds the chart of each sentence with NLTK's left-corner parser, its fastest on these grammars.

Takes the same files as marpa.pl, and prints the same lines.
"""
import sys
import time

import nltk


def numbers_by_line(path):
    with open(path) as file:
        return [line.split() for line in file]


(_, start), *rules = numbers_by_line(sys.argv[1])
categories = {rule[0]: nltk.Nonterminal(rule[0]) for rule in rules}
grammar = nltk.CFG(categories[start], [
    nltk.Production(categories[lhs], [categories.get(symbol, symbol) for symbol in rhs]) for lhs, *rhs in rules
])
parser = nltk.parse.chart.LeftCornerChartParser(grammar)
sentences = numbers_by_line(sys.argv[2])

started = time.perf_counter()
for words in sentences:
    whole = dict(start=0, end=len(words), lhs=grammar.start(), is_complete=True)
    print(int("-1" not in words and any(True for _ in parser.chart_parse(words).select(**whole))))
print(time.perf_counter() - started)
