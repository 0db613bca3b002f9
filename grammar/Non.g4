// The Resonon-style language, with its pattern notation.
grammar Non;

// These depend on their neighbours, and are told apart in transpiler/parse/non/tokens.ts.
tokens {
    SEND,          // `<<` between a track and its pattern
    ROUTE,         // `>>` between two tracks
    OPEN_ANGLE,    // a `<` that opens a pattern
    CLOSE_ANGLE,   // the `>` that closes it
    OPEN_BRACE,    // a `{` that opens a pattern
    CLOSE_BRACE,   // the `}` that closes it
    SPACED_PAREN,  // a `(` that does not touch the `.name` before it, and so starts a new step
    CALL_PAREN,    // a `(` after an operand, which cannot start the next statement
    DSP,           // the name `dsp`, where it starts a block
    LEADING_IF,    // these two start a statement, which ends at their last `}`
    LEADING_MATCH
}

@lexer::members {
/** For each open brace, whether it is the hole of a format string. */
private braces: boolean[] = [];
}

program: (statement | SEMICOLON)* EOF;
block: LBRACE (statement | SEMICOLON)* RBRACE;

// A `;` is optional here, so that a missing one gets a message of its own.
statement
    : PRIVATE? (definition | classDefinition)                                    # declaring
    | PRIVATE? DSP (dspFunction | NAME NAME dspBody)                             # describing
    | block                                                                      # nested
    | LEADING_IF conditional                                                     # branching
    | LEADING_MATCH arms                                                         # matching
    | (LOOP (COLON NAME)? | DO expression | FOR binder IN expression) block      # looping
    | simple SEMICOLON?                                                          # terminated
    ;

simple
    : PRIVATE? variable                                                          # letting
    | USE STRING (AS NAME | LBRACE (NAME (COMMA NAME)* COMMA?)? RBRACE)?         # using
    | (BREAK | CONTINUE) (COLON NAME)?                                           # jumping
    | RETURN expression?                                                         # returning
    | ((PRINT | PUT | SEEK) expression | PLAY | PAUSE | STOP | RECORD)           # commanding
    | expression (operator = (ASSIGN | COMPOUND_ASSIGN | SEND) expression)?      # evaluating
    ;

variable: LET (binder | LPAREN binder COMMA binder RPAREN) (COLON annotation)? (ASSIGN expression)?;
definition: FN NAME function;
classDefinition: CLASS NAME LBRACE (variable | definition | SEMICOLON)* RBRACE;
function: (LPAREN | CALL_PAREN) (parameter (COMMA parameter)* COMMA?)? RPAREN (ARROW annotation)? block;
parameter: (AMPERSAND | ELLIPSIS)? binder (COLON annotation)? (ASSIGN expression)?;
annotation: NAME | NUL | LPAREN (annotation (COMMA annotation)* COMMA?)? RPAREN ARROW annotation;
binder: NAME | UNDERSCORE;

dspBody: LBRACE (dspFunction | dspMember | SEMICOLON)* RBRACE;
dspMember: NAME NAME NAME? (COLON expression (NAME arguments)? | arguments);
dspFunction: FN NAME dspCode;
dspCode: (LPAREN | CALL_PAREN) (binder (COMMA binder)* COMMA?)? RPAREN (ARROW labels)? block;
labels: NAME | LPAREN NAME (COMMA NAME)* RPAREN;

conditional: expression block (ELSE IF expression block)* (ELSE block)?;
arms: expression LBRACE arm* RBRACE;
arm: choice (BAR choice)* (IF guard = expression)? FAT_ARROW (block | result = expression) COMMA?;
choice: MINUS? literal | binder;

expression
    : expression (DOT NAME arguments? | arguments | LBRACKET expression RBRACKET) # postfix
    | operator = (MINUS | BANG) expression                                        # unary
    | expression operator = (STAR | SLASH | PERCENT) expression                   # binary
    | expression operator = (PLUS | MINUS) expression                             # binary
    | expression operator = (LESS | AT_MOST | GREATER | AT_LEAST) expression      # binary
    | expression operator = (EQUAL | UNEQUAL) expression                          # binary
    | expression operator = AND expression                                        # binary
    | expression operator = OR expression                                         # binary
    | expression operator = ROUTE expression                                      # binary
    | primary                                                                     # operand
    ;

primary
    : (literal | rest | NAME | THIS)                                              # single
    | (FORMAT | FORMAT_START expression (FORMAT_MIDDLE expression)* FORMAT_END)   # format
    | LPAREN expression (COMMA expression)? RPAREN                                # group
    | ARRAY_START (expression (COMMA expression)* COMMA?)? RBRACKET               # array
    | DICT_START (entry (COMMA entry)* COMMA?)? RBRACE                            # dict
    | FN function                                                                 # anonymous
    | IF conditional                                                              # ifValue
    | MATCH arms                                                                  # matchValue
    | pattern                                                                     # notation
    ;

arguments: (LPAREN | SPACED_PAREN | CALL_PAREN) argumentList RPAREN;
argumentList: (argument (COMMA argument)* COMMA?)?;
argument: AMPERSAND NAME | (ELLIPSIS | NAME COLON)? expression;
entry: expression COLON expression;
literal: NUMBER | STRING | NOTE | BOOL | NUL;
rest: UNDERSCORE | TILDE;

pattern
    : LBRACKET layer (COMMA layer)* RBRACKET
    | OPEN_ANGLE layer (COMMA layer)* CLOSE_ANGLE
    | OPEN_BRACE layer (COMMA layer)* CLOSE_BRACE (PERCENT (NUMBER | NAME))?
    ;
layer: step*;
step: atom modifier*;
atom: NOTE | MINUS? NUMBER | STRING | rest | (NAME | THIS) stepMember* | pattern | (LPAREN | SPACED_PAREN) expression RPAREN;
stepMember: DOT NAME (LPAREN argumentList RPAREN)?;
modifier
    : sign = (STAR | SLASH | COLON | CARET) (pattern | LPAREN expression RPAREN)
    | sign = (STAR | SLASH | COLON | AT | BANG | CARET) (NUMBER | NAME)
    | CHANCE
    | LPAREN expression COMMA expression (COMMA expression)? RPAREN
    ;

FN: 'fn';
LET: 'let';
RETURN: 'return';
IF: 'if';
ELSE: 'else';
FOR: 'for';
IN: 'in';
LOOP: 'loop';
DO: 'do';
BREAK: 'break';
CONTINUE: 'continue';
MATCH: 'match';
CLASS: 'class';
THIS: 'this';
USE: 'use';
AS: 'as';
PRIVATE: 'private';
BOOL: 'true' | 'false';
NUL: 'NUL';
PRINT: 'PRINT';
PUT: 'PUT';
PLAY: 'PLAY';
PAUSE: 'PAUSE';
STOP: 'STOP';
SEEK: 'SEEK';
RECORD: 'RECORD';

FORMAT: 'f"' FORMAT_TEXT* '"';
FORMAT_START: 'f"' FORMAT_TEXT* '{' { this.braces.push(true); };
FORMAT_MIDDLE: '}' { this.braces.at(-1) === true }? FORMAT_TEXT* '{';
FORMAT_END: '}' { this.braces.at(-1) === true }? FORMAT_TEXT* '"' { this.braces.pop(); };
fragment FORMAT_TEXT: ~["{\\] | '{{' | '\\' .;

ARROW: '->';
FAT_ARROW: '=>';
EQUAL: '==';
UNEQUAL: '!=';
AT_MOST: '<=';
AT_LEAST: '>=';
AND: '&&';
OR: '||';
COMPOUND_ASSIGN: [-+*/%] '=';
ELLIPSIS: '...';
ARRAY_START: '#[';
DICT_START: [#%] '{' { this.braces.push(false); };
LBRACE: '{' { this.braces.push(false); };
RBRACE: '}' { this.braces.pop(); };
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
PERCENT: '%';
BANG: '!';
AMPERSAND: '&';
BAR: '|';
AT: '@';
CARET: '^';
TILDE: '~';
UNDERSCORE: '_';
CHANCE: '?' ([0-9]* '.'? [0-9]+)?;

NOTE: [A-G] [#b]? [0-9];
NAME: LETTER (LETTER | [0-9] | ~[\u0000-\u007F] { /[\p{M}\p{Nd}]/u.test(String.fromCodePoint(this.inputStream.LA(-1))) }?)*;
// As a set, Unicode's letters would take longer to load than a short script takes to compile.
fragment LETTER: [a-zA-Z_] | ~[\u0000-\u007F] { /\p{L}/u.test(String.fromCodePoint(this.inputStream.LA(-1))) }?;
NUMBER
    : '0' [xX] [0-9a-fA-F] [0-9a-fA-F_]*
    | '0' [bB] [01] [01_]*
    | ([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)?
    | [0-9]+ '.' { !/[A-Za-z_]/.test(String.fromCharCode(this.inputStream.LA(1))) }?
    ;
STRING: '"' (~["\\] | '\\' .)* '"';

COMMENT: ('//' ~[\n]* | '/*' .*? '*/') -> skip;
SPACE: [\p{White_Space}\uFEFF]+ -> skip;

// Everything lexes, so that the message about it can be ours.
STRAY: '/*' | .;
