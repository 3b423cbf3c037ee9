//! A formula as TeX's tokens, and the reading of arguments from them.

use values::render::tex;

/// A command, or one character.
pub(super) type Token = String;

/// Why a formula cannot be typeset.
pub(super) type Fault = String;

fn is_word(token: &str) -> bool {
    token.strip_prefix('\\').is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}

pub(super) fn is_space(token: &str) -> bool {
    token.trim().is_empty()
}

/// Without comments, and without the spaces that end a command's name.
pub(super) fn read(source: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut in_comment = false;
    for token in tex::tokens(source) {
        let ends_word = is_space(token) && tokens.last().is_some_and(|last| is_word(last));
        if !in_comment && !ends_word && token != "%" {
            tokens.push(token.into());
        }
        in_comment = (in_comment || token == "%") && !token.ends_with('\n');
    }
    tokens
}

pub(super) fn write(tokens: &[Token]) -> String {
    let mut source = String::new();
    for (i, token) in tokens.iter().enumerate() {
        source += token;
        if is_word(token)
            && tokens.get(i + 1).is_some_and(|next| next.starts_with(char::is_alphabetic))
        {
            source.push(' ');
        }
    }
    source
}

/// The tokens that are still to be read, the next one last.
pub(super) struct Input(Vec<Token>);

impl Iterator for Input {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.0.pop()
    }
}

impl Input {
    pub fn new(mut tokens: Vec<Token>) -> Self {
        tokens.reverse();
        Self(tokens)
    }

    /// How many tokens are still to be read.
    pub fn remaining(&self) -> usize {
        self.0.len()
    }

    pub fn push_front(&mut self, tokens: Vec<Token>) {
        self.0.extend(tokens.into_iter().rev());
    }

    /// Takes this token, if it comes next after any spaces.
    pub fn eat(&mut self, token: &str) -> bool {
        let next = self.0.iter().rposition(|token| !is_space(token));
        next.filter(|&at| self.0[at] == token).map(|at| self.0.truncate(at)).is_some()
    }

    /// All before the first `closing` outside braces, which is taken too.
    pub fn up_to(&mut self, closing: &[Token]) -> Result<Vec<Token>, Fault> {
        let (mut inside, mut braces) = (Vec::new(), 0);
        while braces > 0 || !self.0.iter().rev().take(closing.len()).eq(closing) {
            let token = self.next().ok_or_else(|| format!("a {} is missing", write(closing)))?;
            braces += isize::from(token == "{") - isize::from(token == "}");
            inside.push(token);
        }
        self.0.truncate(self.0.len() - closing.len());
        Ok(inside)
    }

    /// A group without its braces, or else one token.
    pub fn argument(&mut self) -> Result<Vec<Token>, Fault> {
        match self.find(|token| !is_space(token)) {
            Some(token) if token == "{" => self.up_to(&["}".into()]),
            Some(token) if token != "}" => Ok(vec![token]),
            _ => Err("an argument is missing".into()),
        }
    }

    /// An argument that names a command, an environment or a label.
    pub fn name(&mut self) -> Result<String, Fault> {
        Ok(self.argument()?.concat().trim().into())
    }

    /// An argument in square brackets.
    pub fn option(&mut self) -> Result<Option<Vec<Token>>, Fault> {
        self.eat("[").then(|| self.up_to(&["]".into()])).transpose()
    }
}
