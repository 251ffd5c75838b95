//! The prompt, through a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::ptr::{null, null_mut};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::run::Folder;

const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";
const CTRL_R: &str = "\x12";
/// The editor turns on bracketed paste when it starts to read.
const READY: &str = "\x1b[?2004h";

struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
}

impl Terminal {
    /// Starts fgs with `folder` as its home, and waits for the prompt.
    fn open(folder: &Folder) -> Terminal {
        let (mut outer, mut inner) = (0, 0);
        let size = libc::winsize { ws_row: 40, ws_col: 120, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the pointers are valid, and the two new descriptors are owned by nothing else.
        let (keyboard, inner) = unsafe {
            assert_eq!(libc::openpty(&mut outer, &mut inner, null_mut(), null(), &size), 0);
            (File::from_raw_fd(outer), File::from_raw_fd(inner))
        };
        let mut command = folder.command(&[]);
        command.env("TERM", "xterm").env("XDG_STATE_HOME", folder.path()).env_remove("NO_COLOR");
        command.stdin(inner.try_clone().unwrap()).stdout(inner.try_clone().unwrap()).stderr(inner);
        // SAFETY: both calls are allowed between fork and exec. They make Ctrl-C reach the program.
        unsafe {
            command.pre_exec(|| {
                libc::setsid();
                libc::ioctl(0, libc::TIOCSCTTY, 0);
                Ok(())
            })
        };
        let (child, mut output) = (command.spawn().unwrap(), keyboard.try_clone().unwrap());
        let (sender, screen) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while output
                .read(&mut buffer)
                .is_ok_and(|count| count > 0 && sender.send(buffer[..count].to_vec()).is_ok())
            {}
        });
        let mut terminal = Terminal { child, keyboard, screen, unread: String::new() };
        terminal.expect("fgs ").expect(READY);
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits until `text` appears after what was expected last.
    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Terminal {
        while !self.unread.contains(text) {
            let Ok(bytes) = self.screen.recv_timeout(Duration::from_secs(60)) else {
                panic!("no {text:?} in {:?}", self.unread)
            };
            self.unread += &String::from_utf8_lossy(&bytes);
        }
        self.unread = self.unread.split_once(text).unwrap().1.into();
        self
    }

    /// Presses the keys and Enter, and waits for `answer` and the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str, answer: &str) -> &mut Terminal {
        self.press(keys).press("\r").expect(answer).expect(READY)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn a_statement_of_several_lines_is_edited_and_recalled_as_a_whole() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder);
    terminal.press("for i in [7] do\r").expect("waiting for od").enter("Print(i * 111);\rod;", "777");
    terminal.enter(&format!("{UP}{UP}\x05\x7f\x7f1);"), "7777");
    terminal.enter("1/0;", "division by zero").enter("i * 6;", "42").press("\x04");
    assert_eq!(terminal.child.wait().unwrap().code(), Some(0));
}

#[test]
fn ctrl_c_stops_a_search_that_shows_its_progress_and_keeps_the_variables() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder);
    terminal.enter("F := FreeGroup(\"a\", \"b\", \"c\", \"d\");; G := F / ParseRelators(F, \"Aba=b2, Bcb=c2, Cdc=d2, Dad=a2\");", "<fp group");
    terminal.press("Size(G);\r").expect("may never end").press(CTRL_C).expect("interrupted").expect(READY);
    terminal.press("while true do od;\r").expect("running").press(CTRL_C).expect("interrupted").expect(READY);
    terminal.enter("AbelianInvariants(G);", "[  ]");
}

/// Opening a named pipe blocks until it has a writer, which stands for any step that doesn't look at the budget.
#[test]
fn ctrl_c_gives_the_prompt_back_from_a_step_that_cannot_be_stopped() {
    let folder = Folder::new();
    let pipe = folder.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let mut terminal = Terminal::open(&folder);
    let block = "text := StringFile(\"pipe\");; count := 0;\r";
    terminal.enter("count := 700;; text := 50;", "50");
    terminal.press(block).expect("running").press(CTRL_C).expect("in the background").expect(READY);
    terminal.press("count := 1;\r").expect("running").press(CTRL_C).expect("was not run").expect(READY);
    terminal.press("count + text;\r").expect("running");
    std::fs::write(&pipe, "too late").unwrap();
    terminal.expect("750").expect(READY);
    terminal
        .press(block)
        .expect("running")
        .press(CTRL_C)
        .expect(READY)
        .press("quit\r")
        .expect("running")
        .press(CTRL_C);
    assert_eq!(terminal.child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_script_that_waits_for_the_keyboard_leaves_it_to_the_prompt_after_ctrl_c() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder);
    let ask = "Print(6 * 111, \"\\n\"); Length(ReadLine(InputTextFile(\"*stdin*\"))) + 1000;\r";
    terminal.press(ask).expect("666").enter("four", "1005");
    terminal
        .press(ask)
        .expect("666")
        .press(CTRL_C)
        .expect("interrupted")
        .expect(READY)
        .enter("1000 + 7;", "1007");
}

#[test]
fn names_components_and_files_are_completed() {
    let folder = Folder::new().with("my script.g", "Print(1000 + 1);");
    let mut terminal = Terminal::open(&folder);
    terminal.enter("results := rec(inner := rec(genus := 5000));", "rec( inner");
    terminal
        .enter("resul\t.inn\t.ge\t + 5;", "5005")
        .enter("Fibonacc\t(30);", "832040")
        .enter("Read(\"my s\t\");", "1001");
}

#[test]
fn lines_that_are_typed_ahead_are_not_lost() {
    Terminal::open(&Folder::new()).press("x := 1000;;\rx := x + 10;;\rx + 1;\r").expect("1011");
}

#[test]
fn two_prompts_both_add_to_the_history() {
    let folder = Folder::new();
    let (mut first, mut second) = (Terminal::open(&folder), Terminal::open(&folder));
    first.enter("1111 + 1;", "1112");
    second.enter("2222 + 1;", "2223");
    first.enter("3333 + 1;", "3334");
    Terminal::open(&folder).enter(&format!("{CTRL_R}2222"), "2223").enter(&format!("{CTRL_R}1111"), "1112");
}

#[test]
fn input_is_coloured_and_a_pasted_transcript_runs() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&folder);
    terminal.press("Length([1])").expect("\x1b[34mLength").expect("\x1b[1;4m(").enter(" + 1000;", "1001");
    terminal.enter("\x1b[200~gap> x := 600 +\r> 6;\r0\rgap> x + 1;\r0\x1b[201~", "607");
}
