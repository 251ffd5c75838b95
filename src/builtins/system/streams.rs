//! Streams over files and strings.

use std::cell::RefCell;
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Write};

use super::files::{FileName, Mode, read_all};
use super::keyboard::Watched;
use crate::algebra::Budget;
use crate::runtime::{Error, List, Object, Printer, Result, Value, Vm, builtins};

pub(super) struct InputStream {
    view: String,
    /// `None` once it is closed.
    reader: RefCell<Option<Box<dyn BufRead>>>,
}

pub(super) struct OutputStream {
    view: String,
    sink: RefCell<Option<Sink>>,
}

enum Sink {
    /// Not buffered, so that nothing is lost if the stream is never closed.
    File(File),
    Text(List),
    Standard,
}

fn closed() -> Error {
    Error::new("<stream> is closed")
}

pub(super) fn bytes_of(text: &List) -> Result<Vec<u8>> {
    text.bytes().ok_or_else(|| Error::argument("text", "a string", &text.clone().into()))
}

impl InputStream {
    fn new(view: String, reader: impl BufRead + 'static) -> InputStream {
        InputStream { view, reader: RefCell::new(Some(Box::new(reader))) }
    }

    fn read<T>(&self, read: impl FnOnce(&mut dyn BufRead) -> std::io::Result<T>) -> Result<T> {
        read(self.reader.borrow_mut().as_mut().ok_or_else(closed)?)
            .map_err(|error| Error::io("read the stream", &error))
    }

    pub fn read_all(&self, budget: &Budget) -> Result<Vec<u8>> {
        self.read(|reader| Ok(read_all(reader, "the stream", budget)))?
    }
}

impl OutputStream {
    fn new(view: String, sink: Sink) -> OutputStream {
        OutputStream { view, sink: RefCell::new(Some(sink)) }
    }

    pub fn write(&self, text: &[u8], vm: &mut Vm) -> Result<()> {
        match self.sink.borrow_mut().as_mut().ok_or_else(closed)? {
            Sink::File(file) => {
                file.write_all(text).map_err(|error| Error::io(format!("write to {}", self.view), &error))
            }
            Sink::Text(list) => list.append(&List::text(text), &vm.budget),
            Sink::Standard => vm.output.write(text),
        }
    }
}

impl Object for InputStream {
    fn type_name() -> &'static str {
        "an input stream"
    }

    fn write(&self, out: &mut Printer) -> Result<()> {
        out.text(if self.reader.borrow().is_some() { &self.view } else { "closed-stream" })
    }
}

impl Object for OutputStream {
    fn type_name() -> &'static str {
        "an output stream"
    }

    fn write(&self, out: &mut Printer) -> Result<()> {
        out.text(if self.sink.borrow().is_some() { &self.view } else { "closed-stream" })
    }
}

builtins!(
    const TITLE: &str = "Files";

    /// A stream that reads `file`, or `fail` if it cannot be opened.
    ///
    /// gap> PrintTo("words.txt", "ab\nba\n"); ReadLine(InputTextFile("words.txt"));
    /// "ab\n"
    fn InputTextFile(vm: &mut Vm, file: FileName) -> Result<Option<InputStream>> {
        let view = format!("InputTextFile({})", file.0.display());
        if file.0.as_os_str() == "*stdin*" {
            return Ok(Some(InputStream::new(
                view,
                BufReader::new(Watched::new(std::io::stdin(), &vm.budget)),
            )));
        }
        Ok(File::open(&file.0)
            .ok()
            .map(|opened| InputStream::new(view, BufReader::new(Watched::new(opened, &vm.budget)))))
    }

    /// A stream that reads `text`.
    ///
    /// gap> ReadAll(InputTextString("ab"));
    /// "ab"
    fn InputTextString(_: &mut Vm, text: &List) -> Result<InputStream> {
        Ok(InputStream::new(format!("InputTextString(0,{})", text.len()), Cursor::new(bytes_of(text)?)))
    }

    /// A stream that writes to `file`, at its end if `append` is true, or `fail` if it cannot be opened.
    ///
    /// gap> out := OutputTextFile("out.txt", false);; PrintTo(out, 6); CloseStream(out); StringFile("out.txt");
    /// "6"
    fn OutputTextFile(_: &mut Vm, file: FileName, append: bool) -> Result<Option<OutputStream>> {
        let sink = match file.0.to_str() {
            Some("*stdout*" | "/dev/stdout") => Some(Sink::Standard),
            _ => Mode::appending_if(append).open(&file.0).ok().map(Sink::File),
        };
        Ok(sink.map(|sink| OutputStream::new(format!("OutputTextFile({})", file.0.display()), sink)))
    }

    /// A stream that appends to the string `text`, which is emptied first unless `append` is true.
    ///
    /// gap> text := "";; PrintTo(OutputTextString(text, true), [1, 2]); text;
    /// "[ 1, 2 ]"
    fn OutputTextString(_: &mut Vm, text: List, append: bool) -> Result<OutputStream> {
        let kept = bytes_of(&text)?;
        text.replace(crate::runtime::Storage::Text(if append { kept.into() } else { Default::default() }))?;
        Ok(OutputStream::new(format!("OutputTextString({})", text.len()), Sink::Text(text)))
    }

    /// The next line with its line end, or `fail` at the end of `stream`.
    ///
    /// gap> stream := InputTextString("ab");; [ReadLine(stream), ReadLine(stream)];
    /// [ "ab", fail ]
    fn ReadLine(vm: &mut Vm, stream: &InputStream) -> Result<Option<List>> {
        let mut line = Vec::new();
        while line.last() != Some(&b'\n')
            && stream.read(|reader| reader.take(1 << 24).read_until(b'\n', &mut line))? > 0
        {
            vm.budget.check()?;
        }
        Ok((!line.is_empty()).then(|| List::text(line)))
    }

    /// The rest of `stream`, but at most `limit` bytes, or `fail` at its end.
    ///
    /// gap> ReadAll(InputTextString("ab\nba"), 4);
    /// "ab\nb"
    fn ReadAll(vm: &mut Vm, stream: &InputStream, limit: Option<usize>) -> Result<Option<List>> {
        let limit = limit.map_or(u64::MAX, |limit| limit as u64);
        let text = stream.read(|reader| Ok(read_all(reader.take(limit), "the stream", &vm.budget)))??;
        Ok((!text.is_empty() || limit == 0).then(|| List::text(text)))
    }

    /// The next byte, or `fail` at the end of `stream`.
    ///
    /// gap> ReadByte(InputTextString("a"));
    /// 97
    fn ReadByte(_: &mut Vm, stream: &InputStream) -> Result<Option<u32>> {
        Ok(stream.read(|reader| reader.bytes().next().transpose())?.map(u32::from))
    }

    /// Whether nothing is left to read.
    ///
    /// gap> IsEndOfStream(InputTextString(""));
    /// true
    fn IsEndOfStream(_: &mut Vm, stream: &InputStream) -> Result<bool> {
        stream.read(|reader| reader.fill_buf().map(<[u8]>::is_empty))
    }

    /// Writes `text`, and gives `true`.
    ///
    /// gap> text := "";; WriteAll(OutputTextString(text, true), "ab");; text;
    /// "ab"
    fn WriteAll(vm: &mut Vm, stream: &OutputStream, text: &List) -> Result<bool> {
        stream.write(&bytes_of(text)?, vm).map(|()| true)
    }

    /// Writes `text` and a line end, and gives `true`.
    ///
    /// gap> text := "";; WriteLine(OutputTextString(text, true), "ab");; text;
    /// "ab\n"
    fn WriteLine(vm: &mut Vm, stream: &OutputStream, text: &List) -> Result<bool> {
        stream.write(&[&bytes_of(text)?[..], b"\n"].concat(), vm).map(|()| true)
    }

    /// Closes an input or an output stream.
    ///
    /// gap> stream := InputTextString("ab");; CloseStream(stream); stream;
    /// closed-stream
    fn CloseStream(_: &mut Vm, stream: &Value) -> Result<()> {
        match (stream.downcast::<InputStream>(), stream.downcast::<OutputStream>()) {
            (Some(input), _) => drop(input.reader.take()),
            (_, Some(output)) => drop(output.sink.take()),
            _ => return Err(Error::argument("stream", "a stream", stream)),
        }
        Ok(())
    }

    /// Whether `value` is an input or an output stream.
    ///
    /// gap> IsStream(InputTextString(""));
    /// true
    fn IsStream(_: &mut Vm, value: &Value) -> Result<bool> {
        Ok(value.downcast::<InputStream>().is_some() || value.downcast::<OutputStream>().is_some())
    }
);
