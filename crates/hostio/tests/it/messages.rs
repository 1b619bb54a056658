use hostio::{Message, Setting, Spelling, message};

const TEMP_DIR: Setting = Setting::new("Options", "temp_dir");
const HEADER: Setting = Setting::new("Options", "header");

fn spellings(message: &Message) -> [String; 3] {
    [Spelling::Rust, Spelling::Shell, Spelling::Python].map(|way| message.spelled(way).to_string())
}

#[test]
fn each_kind_of_user_gets_their_own_spelling() {
    let cases = [
        (TEMP_DIR, ["Options::temp_dir", "--temp-dir", "temp_dir="]),
        (HEADER.flag("titles").to("a"), ["Options::header = a", "--titles a", "header=\"a\""]),
        (HEADER.to_number(3), ["Options::header = 3", "--header 3", "header=3"]),
        (HEADER.on(), ["Options::header = true", "--header", "header=True"]),
        (HEADER.off(), ["Options::header = false", "--no-header", "header=False"]),
        (
            HEADER.to("R' \"$x"),
            ["Options::header = R' \"$x", r#"--header 'R'\'' "$x'"#, r#"header="R' \"$x""#],
        ),
    ];
    for (setting, expected) in cases {
        assert_eq!(spellings(&message![setting]), expected);
    }
}

#[test]
fn text_stays_text_and_settings_stay_settings_in_a_longer_message() {
    let name = "--header {x}\n";
    let inner = message![HEADER, " or ", TEMP_DIR];
    let [_, shell, python] = spellings(&message!["é{name}: ", &inner, "; ", inner, name]);
    assert_eq!(
        shell,
        r"é--header {x}\n: --header or --temp-dir; --header or --temp-dir--header {x}\n"
    );
    assert_eq!(
        python,
        r"é--header {x}\n: header= or temp_dir=; header= or temp_dir=--header {x}\n"
    );
}
