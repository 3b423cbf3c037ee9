//! How a built-in function is called.

#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub signature: &'static str,
    pub example: &'static str,
}

impl Usage {
    /// The signature, and the last line of the example if that has a call.
    pub fn hint(self) -> String {
        let name = self.signature.split('(').next().unwrap_or_default();
        let example = self.example.lines().last().filter(|line| line.contains(name));
        let example = example.map(|line| format!(", as in {line}")).unwrap_or_default();
        format!("it is called as {}{example}", self.signature)
    }
}
