//! Whole files, and reading scripts.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use super::keyboard::Watched;
use super::printing::{formatted, print_forms};
use super::streams::{InputStream, OutputStream, bytes_of};
use crate::algebra::Budget;
use crate::runtime::{Error, FromValue, List, Rest, Result, Value, Vm, builtins};
use crate::syntax::{Source, encoding};

/// The name of a file, in which `~/` is the home folder.
pub struct FileName(pub PathBuf);

impl FromValue<'_> for FileName {
    fn expected() -> String {
        "a file name".into()
    }

    fn from_value(value: &Value) -> Option<FileName> {
        let name = String::from_value(value)?;
        let in_home = name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        Some(FileName(in_home.unwrap_or(name.into())))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Replace,
    /// Also waits for the disk, so that a crash of the machine leaves one of the two files whole.
    ReplaceDurably,
    Append,
}

impl Mode {
    pub fn appending_if(append: bool) -> Mode {
        if append { Mode::Append } else { Mode::Replace }
    }

    pub fn open(self, path: &Path) -> std::io::Result<File> {
        File::options()
            .create(true)
            .write(true)
            .append(self == Mode::Append)
            .truncate(self != Mode::Append)
            .open(path)
    }
}

/// Reads in pieces, so that an endless file meets the budget.
pub fn read_all(mut input: impl Read, name: impl std::fmt::Display, budget: &Budget) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while input
        .by_ref()
        .take(1 << 24)
        .read_to_end(&mut bytes)
        .map_err(|error| Error::io(format!("read {name}"), &error))?
        > 0
    {
        budget.check()?;
    }
    Ok(bytes)
}

fn decode(bytes: Vec<u8>, name: impl std::fmt::Display) -> Result<String> {
    if bytes.len() >= Source::MAX_LENGTH / 2 {
        return Err(Error::new(format!("{name} is larger than 2 GB"))
            .hint("split it into files that `Read` each other"));
    }
    encoding::decode(bytes).map_err(|_| {
        Error::new(format!("{name} is a binary file, not a script")).hint("a script is plain text")
    })
}

/// The text of a file, however it was saved.
pub fn read_text(path: &Path, budget: &Budget) -> Result<String> {
    let file = File::open(path).map_err(|error| Error::io(format!("read {}", path.display()), &error))?;
    decode(read_all(Watched::new(file, budget), path.display(), budget)?, path.display())
}

pub fn read_script(path: &Path, budget: &Budget) -> Result<Source> {
    Ok(Source::from_file(path, read_text(path, budget)?))
}

/// A script that a script names is looked for in the current folder, and then beside the calling script.
fn source_of(vm: &Vm, script: &Value) -> Result<Source> {
    if let Some(stream) = script.downcast::<InputStream>() {
        return Ok(Source::new("stream", decode(stream.read_all(&vm.budget)?, "the stream")?));
    }
    let FileName(path) = FileName::from_value(script)
        .ok_or_else(|| Error::argument("script", "a file name or an input stream", script))?;
    let beside = vm
        .script_folder()
        .map(|folder| folder.join(&path))
        .filter(|beside| !path.exists() && beside.exists());
    read_script(&beside.unwrap_or(path.clone()), &vm.budget).map_err(|error| match path.exists() {
        true => error,
        false => error.hint("files are looked for in the current folder, and then beside the calling script"),
    })
}

/// Writes a file beside `path` and renames it, so that a full disk leaves the earlier file whole.
fn replace_file(path: &Path, mode: Mode, text: &[u8]) -> std::io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let earlier = fs::metadata(&path).ok();
    if let Some(earlier) = &earlier {
        // A rename would replace a device, and a file that may not be written.
        let mut file = Mode::Append.open(&path)?;
        if !earlier.is_file() {
            return file.write_all(text);
        }
    }
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // The kind alone leaves out the temporary name.
    let mut new = builder.tempfile_in(folder).map_err(|error| error.kind())?;
    new.as_file_mut().write_all(text)?;
    earlier.into_iter().try_for_each(|earlier| new.as_file().set_permissions(earlier.permissions()))?;
    if mode == Mode::ReplaceDurably {
        new.as_file().sync_all()?;
    }
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}

pub fn write_file(path: &Path, mode: Mode, text: &[u8]) -> Result<()> {
    let written = match mode {
        Mode::Append => mode.open(path).and_then(|mut file| file.write_all(text)),
        Mode::Replace | Mode::ReplaceDurably => replace_file(path, mode, text),
    };
    written.map_err(|error| Error::io(format!("write {}", path.display()), &error))
}

fn write_to(vm: &mut Vm, target: &Value, mode: Mode, text: &[u8]) -> Result<()> {
    if let Some(stream) = target.downcast::<OutputStream>() {
        return stream.write(text, vm);
    }
    let FileName(path) = FileName::from_value(target)
        .ok_or_else(|| Error::argument("target", "a file name or an output stream", target))?;
    match path.to_str() {
        Some("*stdout*" | "/dev/stdout") => vm.output.write(text),
        Some("*errout*" | "/dev/stderr") => {
            vm.output.flush()?;
            std::io::stderr().write_all(text).map_err(|error| Error::io("write to standard error", &error))
        }
        _ => write_file(&path, mode, text),
    }
}

fn start_log(vm: &mut Vm, file: Option<FileName>, mode: Mode) -> Result<()> {
    let open = |FileName(path)| {
        mode.open(&path).map_err(|error| Error::io(format!("write {}", path.display()), &error))
    };
    vm.output.set_log(file.map(open).transpose()?);
    Ok(())
}

builtins!(
    const TITLE: &str = "Files";

    /// Runs the statements of a file or an input stream. A file is looked for in the current folder, and then
    /// beside the calling script.
    ///
    /// gap> PrintTo("rank.fgs", "rank := 2;"); Read("rank.fgs"); rank;
    /// 2
    #[also("Reread")]
    fn Read(vm: &mut Vm, script: &Value) -> Result<()> {
        vm.run(source_of(vm, script)?).map(drop)
    }

    /// A function without parameters whose body is the text of a file or an input stream.
    ///
    /// gap> ReadAsFunction(InputTextString("local x; x := 6; return 7 * x;"))();
    /// 42
    fn ReadAsFunction(vm: &mut Vm, script: &Value) -> Result<Option<Value>> {
        let body = source_of(vm, script)?;
        vm.run(Source::new(body.name(), format!("function() {}\nend;", body.text())))
    }

    /// Prints the `values` to a stream, or to a file, which is replaced. "*stdout*" and "*errout*" are the
    /// standard streams.
    ///
    /// gap> PrintTo("index.txt", "index ", 6); StringFile("index.txt");
    /// "index 6"
    fn PrintTo(vm: &mut Vm, target: &Value, values: Rest) -> Result<()> {
        write_to(vm, target, Mode::Replace, &print_forms(values.0, &vm.budget)?)
    }

    /// Prints the `values` to a stream, or to the end of a file.
    ///
    /// gap> PrintTo("list.txt", 1); AppendTo("list.txt", ", ", 2); StringFile("list.txt");
    /// "1, 2"
    fn AppendTo(vm: &mut Vm, target: &Value, values: Rest) -> Result<()> {
        write_to(vm, target, Mode::Append, &print_forms(values.0, &vm.budget)?)
    }

    /// As `PrintTo`, with the text that `StringFormatted` gives.
    ///
    /// gap> PrintToFormatted("*stdout*", "{} + {}\n", 1, 2);
    /// 1 + 2
    fn PrintToFormatted(vm: &mut Vm, target: &Value, format: String, data: Rest) -> Result<()> {
        write_to(vm, target, Mode::Replace, &formatted(&format, data.0, &vm.budget)?)
    }

    /// Copies all further input and output at the prompt to `file`. Without a file, it stops doing so.
    ///
    /// gap> LogTo("log.txt"); Print("seen\n"); LogTo(); StringFile("log.txt");
    /// seen
    /// "seen\n"
    #[also("OutputLogTo")]
    fn LogTo(vm: &mut Vm, file: Option<FileName>) -> Result<()> {
        start_log(vm, file, Mode::Replace)
    }

    /// As `LogTo`, but keeps what `file` holds.
    ///
    /// gap> PrintTo("log.txt", 1); AppendLogTo("log.txt"); Print(2, "\n"); LogTo(); StringFile("log.txt");
    /// 2
    /// "12\n"
    fn AppendLogTo(vm: &mut Vm, file: FileName) -> Result<()> {
        start_log(vm, Some(file), Mode::Append)
    }

    /// Writes `text` to `file`, at its end if `append` is true, and gives the number of bytes written.
    ///
    /// gap> FileString("word.txt", "abAB");
    /// 4
    fn FileString(_: &mut Vm, file: FileName, text: &List, append: Option<bool>) -> Result<usize> {
        let bytes = bytes_of(text)?;
        write_file(&file.0, Mode::appending_if(append == Some(true)), &bytes).map(|()| bytes.len())
    }

    /// The contents of `file`, or `fail` if it cannot be opened.
    ///
    /// gap> StringFile("no such file");
    /// fail
    fn StringFile(vm: &mut Vm, file: FileName) -> Result<Option<List>> {
        let Ok(opened) = File::open(&file.0) else { return Ok(None) };
        Ok(Some(List::text(read_all(Watched::new(opened, &vm.budget), file.0.display(), &vm.budget)?)))
    }

    /// Whether there is a file or a folder of that name.
    ///
    /// gap> IsExistingFile("no such file");
    /// false
    fn IsExistingFile(_: &mut Vm, file: FileName) -> Result<bool> {
        Ok(file.0.exists())
    }

    /// Whether `file` can be opened for reading.
    ///
    /// gap> IsReadableFile("no such file");
    /// false
    fn IsReadableFile(_: &mut Vm, file: FileName) -> Result<bool> {
        Ok(File::open(file.0).is_ok())
    }

    /// Whether `file` is a folder.
    ///
    /// gap> IsDirectoryPath(".");
    /// true
    fn IsDirectoryPath(_: &mut Vm, file: FileName) -> Result<bool> {
        Ok(file.0.is_dir())
    }

    /// Deletes `file`. Gives `true`, or `fail` if that is not possible.
    ///
    /// gap> PrintTo("old.txt", 1); [RemoveFile("old.txt"), RemoveFile("old.txt")];
    /// [ true, fail ]
    fn RemoveFile(_: &mut Vm, file: FileName) -> Result<Option<bool>> {
        Ok(fs::remove_file(file.0).ok().map(|()| true))
    }

    /// Makes a folder. Gives `true`, or `fail` if that is not possible.
    ///
    /// gap> CreateDir("results");; IsDirectoryPath("results");
    /// true
    fn CreateDir(_: &mut Vm, folder: FileName) -> Result<Option<bool>> {
        Ok(fs::create_dir(folder.0).ok().map(|()| true))
    }

    /// The sorted names in `folder`, with "." and "..", or `fail` if it cannot be read.
    ///
    /// gap> CreateDir("empty");; DirectoryContents("empty");
    /// [ ".", ".." ]
    fn DirectoryContents(_: &mut Vm, folder: FileName) -> Result<Option<Vec<String>>> {
        let Ok(entries) = fs::read_dir(folder.0) else { return Ok(None) };
        let names = entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
        let mut names: Vec<String> = names.chain([".".into(), "..".into()]).collect();
        names.sort();
        Ok(Some(names))
    }

    /// A new folder for temporary files, which fgs removes when it ends.
    ///
    /// gap> IsExistingFile(Filename(DirectoryTemporary(), "new"));
    /// false
    fn DirectoryTemporary(vm: &mut Vm) -> Result<String> {
        let folder = tempfile::tempdir().map_err(|error| Error::io("make a temporary folder", &error))?;
        let name = format!("{}/", folder.path().display());
        vm.state::<Vec<tempfile::TempDir>>().push(folder);
        Ok(name)
    }
);
