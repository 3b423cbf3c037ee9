//! Help, timing, and the names and settings of the session.

use super::help;
use super::random::SEEDS;
use super::sorts::*;
use super::table::functions;
use crate::eval::call::{Call, Sort};
use crate::eval::draws::Draws;
use crate::eval::evaluator::Callable;
use crate::eval::session::parse_size;
use engine::control::{Arrange, Error, clock};
use std::time::Duration;
use values::operations::coerce;
use values::render::plain;
use values::value::{Block, Document, Inline, Kind, Table, Value, say};

const THREADS: Sort<usize> =
    Sort::new("an integer from 1 to 1024", NUMBERS, |value, _| match coerce::count(value)? {
        threads @ 1..=1024 => Ok(threads),
        _ => Err(Error::invalid("threads= is from 1 to 1024")),
    });
const SECONDS: Sort<Duration> = Sort::new("a number of seconds", NUMBERS, |value, _| {
    Duration::try_from_secs_f64(coerce::number(value)?.to_f64())
        .map_err(|_| Error::invalid("time_limit= is a number of seconds"))
});
const BYTES: Sort<usize> = Sort::new("a size", NUMBERS.and(&[Kind::Text]), |value, call| {
    parse_size(&plain::abridged(value, 40, &call.control)?).map_err(Error::invalid)
});
const DRAWS: Sort<Option<Draws>> =
    Sort::new("a seed, or false", SEEDS.or(TRUTH.takes.kinds), |value, call| {
        match value.as_truth() {
            Some(false) => Ok(None),
            _ => Draws::from_value(value, &call.control).map(Some),
        }
    });

functions!(
    /// Describes a function, or lists them all. `?gb` is short for `help(gb)`.
    #[example = "help(gb)"]
    fn help(call: Call, function: Optional<EXPRESSION>) {
        let functions = call.eval.session.functions;
        let Some(function) = function else { return Ok(help::overview(functions).into()) };
        let expr = call.expression(&function);
        let value = call.eval.callee(expr)?.map_or_else(|| call.eval.value(expr), Ok)?;
        let named = coerce::text(&value).ok().and_then(|name| functions.find(name));
        let sentence = match Callable::of(&value).or(named.map(Callable::Builtin).as_ref()) {
            Some(Callable::Builtin(builtin)) => return Ok(help::page(builtin).into()),
            Some(Callable::User(definition, ..)) => {
                let signature = Inline::Code(definition.signature());
                let source = Inline::Text(definition.source.name.clone());
                say!("@ is a function of your own, from @."; signature, source)
            }
            None => say!("This is {}. `help()` lists the functions.", value.kind()),
        };
        Ok(Document(vec![Block::Paragraph(sentence)]).into())
    }

    /// The value of the expression, after printing how long it took.
    #[example = "time(gb(ideal(x^2 - y, xy - 1)))"]
    fn time(call: Call, expression: EXPRESSION) {
        let start = clock::now();
        let value = call.eval.value(call.expression(&expression))?;
        let seconds = clock::since(start).as_secs_f64();
        call.eval.output.write(format!("time: {seconds:.3} s\n").as_bytes())?;
        Ok(value)
    }

    /// A table of the names that are defined.
    #[example = "variables()"]
    fn variables(call: Call) {
        let mut bound = Vec::from_iter(call.eval.session.globals.values());
        bound.arrange_by_key(|(name, _)| name);
        let mut table = Table::new(&["name", "kind", "value"]);
        for (name, value) in bound {
            let (text, is_whole) = plain::head(value.peek(), 60, &call.control)?;
            let text = if is_whole { text } else { text + " …" };
            let kind =
                value.peek().kind().name().split_once(' ').map_or("nothing", |(_, noun)| noun);
            let cells = [Inline::Code(name.clone()), Inline::Text(kind.into()), Inline::Code(text)];
            table.row(false, cells.map(|cell| vec![cell]));
        }
        Ok(Document(vec![Block::Table(table)]).into())
    }

    /// Sets the number of threads, the seconds that a cell may take (0 for no limit) and the
    /// memory, such as `"4G"`. Under `certify=true` every result is proven. `seed=` takes an
    /// integer, a string or a list of those. It starts the sequence of random values anew and fixes
    /// the random choices of the algorithms, and `seed=false` ends that. Without arguments it shows
    /// them.
    #[example = "settings(threads=1, time_limit=60)"]
    fn settings(
        call: Call,
        threads: Keyword<THREADS>,
        time_limit: Keyword<SECONDS>,
        memory_limit: Keyword<BYTES>,
        certify: Keyword<TRUTH>,
        seed: Keyword<DRAWS>,
    ) {
        if call.keywords.is_empty() {
            return Ok(written_settings(call).into());
        }
        let session = &mut *call.eval.session;
        let settings = &mut session.settings;
        settings.threads = threads.unwrap_or(settings.threads);
        settings.memory_limit = memory_limit.unwrap_or(settings.memory_limit);
        settings.time_limit = time_limit.or(settings.time_limit).filter(|limit| !limit.is_zero());
        settings.certify = certify.unwrap_or(settings.certify);
        if let Some(draws) = seed {
            settings.seed = draws.as_ref().and_then(|draws| draws.setting);
            session.draws = draws;
        }
        call.eval.adopt_settings();
        Ok(Value::Nothing)
    }
);

/// The call that would make the present settings.
fn written_settings(call: &mut Call) -> String {
    let session = &mut *call.eval.session;
    let settings = session.settings;
    let seed = settings.seed.map(|_| format!(", seed={}", session.draws(&call.control).written));
    let seconds = settings.time_limit.unwrap_or_default().as_secs_f64();
    format!(
        "settings(threads={}, time_limit={seconds}, memory_limit=\"{}M\"{}{})",
        settings.threads,
        settings.memory_limit >> 20,
        if settings.certify { ", certify=true" } else { "" },
        seed.unwrap_or_default()
    )
}
