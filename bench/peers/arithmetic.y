/* Builds the tree of one line of arithmetic, and prints 1 if there is one. */
%{
#include <stdio.h>
#include <stdlib.h>

struct tree { int label; struct tree *children[3]; };

static struct tree *node(int label, struct tree *a, struct tree *b, struct tree *c) {
    struct tree *t = malloc(sizeof *t);
    *t = (struct tree){label, {a, b, c}};
    return t;
}

static int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%define api.value.type {struct tree *}
%%
e : e '+' t   { $$ = node('E', $1, $2, $3); } | t   { $$ = node('E', $1, NULL, NULL); } ;
t : t '*' f   { $$ = node('T', $1, $2, $3); } | f   { $$ = node('T', $1, NULL, NULL); } ;
f : '(' e ')' { $$ = node('F', $1, $2, $3); } | 'n' { $$ = node('F', $1, NULL, NULL); } ;
%%
static int yylex(void) {
    char word[2];
    if (scanf("%1s", word) != 1) return 0;
    yylval = node(word[0], NULL, NULL, NULL);
    return word[0];
}

int main(void) { printf("%d\n", yyparse() == 0); }
