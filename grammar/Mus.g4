// Both editions of SMNP. Line ends mean nothing and semicolons are optional, so every choice below
// is greedy: a statement goes on for as long as the next token can continue it.
grammar Mus;

// These depend on their neighbours or on the edition, and are told apart in transpiler/parse/mus/tokens.ts.
tokens {
    TYPE,           // a type word, which only edition 2019 reserves
    PRIVATE,        // `private` before a definition
    MAP_BRACE,      // a `{` that opens a map
    CALL_PAREN,     // a `(` after a name, which cannot start the next statement
    TOUCHING_PAREN, // a `(` straight after a `)`
    LEADING_MINUS   // a `-` after a `;`, which cannot subtract
}

program: (statement | SEMICOLON)* EOF;

// Definitions and imports parse anywhere, so that a misplaced one gets a message of its own.
statement
    : ( importLine
      | PRIVATE? (definition | constant | extension)
      | conditional
      | block
      | RETURN expression?
      | THROW expression
      | PRIVATE? expression
      ) SEMICOLON?
    ;

importLine: IMPORT (STRING | word (DOT word)*);
definition: FUNCTION NAME function;
constant: FUNCTION NAME ASSIGN expression;
extension: EXTEND pattern (AS NAME)? (WITH definition | (LBRACE | MAP_BRACE) (definition | SEMICOLON)* RBRACE);
conditional: IF LPAREN expression RPAREN statement (ELSE statement)?;
block: LBRACE (statement | SEMICOLON)* RBRACE;

function
    : (LPAREN | CALL_PAREN) (parameter (COMMA parameter)*)? RPAREN (ARROW pattern)?
      (block | MAP_BRACE RBRACE | ASSIGN expression)
    ;

// Edition 2019 writes `integer n` and `items...`; edition 2020 writes `n: int` and `...items`.
parameter
    : (ELLIPSIS NAME (COLON pattern)? | NAME COLON pattern | pattern? NAME ELLIPSIS?) (ASSIGN expression)?
    ;

pattern: (word | FUNCTION) choice* | choice;
choice: LESS (pattern (COMMA pattern)*)? GREATER;
word: NAME | TYPE;

expression: operation (loopNames? CARET statement (PERCENT operation)?)?;
loopNames: AS (NAME | LPAREN (NAME (COMMA NAME)*)? RPAREN);

operation
    : operation DOT NAME (arguments furtherCall*)?                                    # member
    | operation operator = POWER operation                                            # binary
    | NOT operation                                                                   # negation
    | operation operator = AMPERSAND operation                                        # binary
    | operation operator = TILDE operation                                            # binary
    | operation operator = (STAR | SLASH) operation                                   # binary
    | operation operator = (PLUS | MINUS) operation                                   # binary
    | operation operator = (EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST) operation # binary
    | operation operator = AND operation                                              # binary
    | operation operator = OR operation                                               # binary
    | sign = (MINUS | LEADING_MINUS)? atom                                            # signed
    ;

atom
    : literal                                                  # literalAtom
    | NAME ASSIGN expression                                   # assignment
    | NAME arguments furtherCall*                              # call
    | NAME                                                     # name
    | (LPAREN | TOUCHING_PAREN) expression RPAREN furtherCall* # group
    | LBRACKET (expression (COMMA expression)*)? RBRACKET      # list
    | MAP_BRACE (entry (COMMA entry)*)? RBRACE                 # map
    | FUNCTION function                                        # anonymous
    | DOLLAR REPEAT_START? (bar (barLine bar)*)? staffEnd      # staff
    ;

arguments: CALL_PAREN (argument (COMMA argument)*)? RPAREN;
furtherCall: TOUCHING_PAREN (argument (COMMA argument)*)? RPAREN;
argument: (ELLIPSIS | NAME COLON)? expression;
entry: (literal | NAME) ARROW expression;
bar: staffItem+ TILDE?;
barLine: BAR | REPEAT_START | REPEAT_END | REPEAT_BOTH;
staffEnd: DOUBLE_BAR | REPEAT_CLOSE;
staffItem: INTEGER SLASH INTEGER | expression;
literal: INTEGER | FLOAT | STRING | NOTE | BOOL | TYPE;

AND: 'and';
OR: 'or';
NOT: 'not';
IF: 'if';
ELSE: 'else';
AS: 'as';
FUNCTION: 'function';
RETURN: 'return';
EXTEND: 'extend';
WITH: 'with';
IMPORT: 'import';
FROM: 'from';
THROW: 'throw';
BOOL: 'true' | 'false';

ARROW: '->';
EQUAL: '==';
UNEQUAL: '!=';
AT_MOST: '<=';
AT_LEAST: '>=';
POWER: '**';
ELLIPSIS: '...';
DOUBLE_BAR: '||';
REPEAT_START: '|:';
REPEAT_END: ':|';
REPEAT_BOTH: ':|:' | ':||:';
REPEAT_CLOSE: ':||';
LBRACE: '{';
RBRACE: '}';
LPAREN: '(';
RPAREN: ')';
LBRACKET: '[';
RBRACKET: ']';
LESS: '<';
GREATER: '>';
SEMICOLON: ';';
COLON: ':';
COMMA: ',';
DOT: '.';
ASSIGN: '=';
PLUS: '+';
MINUS: '-';
STAR: '*';
SLASH: '/';
CARET: '^';
PERCENT: '%';
DOLLAR: '$';
BAR: '|';
AMPERSAND: '&';
TILDE: '~';

NOTE: '@' ([a-hA-H] [#b]? [0-9]? | 'r') (':' [0-9]+ 'd'?)?;
FLOAT: [0-9]+ '.' [0-9]+;
INTEGER: [0-9]+;
STRING: '"' ~["\n]* '"';
NAME: LETTER (LETTER | [0-9] | ~[\u0000-\u007F] { /[\p{M}\p{Nd}]/u.test(String.fromCodePoint(this.inputStream.LA(-1))) }?)*;
// As a set, Unicode's letters would take longer to load than a short script takes to compile.
fragment LETTER: [a-zA-Z_] | ~[\u0000-\u007F] { /\p{L}/u.test(String.fromCodePoint(this.inputStream.LA(-1))) }?;

COMMENT: '#' ~[\n]* -> skip;
SPACE: [\p{White_Space}\uFEFF]+ -> skip;

// Everything lexes, so that the message about it can be ours.
STRAY: .;
