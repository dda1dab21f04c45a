"""A page's MyST as Markdown that any notebook viewer shows, with the site's numbers and links."""

import posixpath
import re
from dataclasses import dataclass

from edition.citations import cited
from edition.contents import EQUATION, TARGET, contents, notebook_name

# JupyterLab pairs dollar signs twice, in the source and then in each run of rendered text.
DOLLAR = "<span>&#36;</span>"
_OPENING = re.compile(r"(`{3,}|:{3,})\{([\w-]+)\} *(.*)")
_OPTION = re.compile(r":([\w-]+): *(.*)")
# Code and maths come first, so that brackets inside them are not taken for a link.
_INLINE = re.compile(
    r"\{(?P<role>[\w:]+)\}`(?P<content>[^`]*)`|`[^`\n]*`|(?P<dollar>\\\$)|\$\$.*?\$\$|\$[^$]*\$"
    r"|\[(?P<words>[^\[\]]+)\]\((?!https?:)(?P<target>[^)\s]+)\)"
    r'|<a href="(?!https?:)(?P<file>[^"]+)"[^>]*>(?P<label>.*?)</a>',
    re.DOTALL,
)


def fold(title: str, body: str) -> str:
    return f"<details><summary><b>{title}</b></summary>\n\n{body.strip()}\n\n</details>"


@dataclass(frozen=True)
class Prose:
    """Converts the text of one page. With no `site`, links lead to the other notebooks."""

    page: str
    site: str

    def __call__(self, myst: str) -> str:
        numbers = contents().equations
        text = EQUATION.sub(lambda found: f"\\tag{{{numbers[found[1]]}}}\n$$", myst)
        text = _INLINE.sub(self._inline, _directives(TARGET.sub("", text)))
        return re.sub(r"\n{3,}", "\n\n", text).strip()

    def link(self, words: str, page: str, anchor: str = "") -> str:
        if self.site:
            return f"[{words}]({self.site}/{page}.html{anchor and '#'}{anchor})"
        if page == self.page or page not in contents().notebooks():
            return words
        here = posixpath.dirname(notebook_name(self.page))
        return f"[{words}]({posixpath.relpath(notebook_name(page), here or '.')})"

    def _inline(self, found: re.Match[str]) -> str:
        if found["role"]:
            return self._role(found["role"], found["content"])
        if found["dollar"]:
            return DOLLAR
        if found["file"]:
            address = f"{self.site}/{self._beside(found['file'])}"
            return f"[{found['label']}]({address})" if self.site else found["label"]
        if not found["target"]:
            return found[0]
        file, _, anchor = found["target"].partition("#")
        if file.endswith(".md"):
            return self.link(found["words"], self._beside(file).removesuffix(".md"), anchor)
        if (label := anchor or file) not in contents().home:
            raise ValueError(f"{self.page}.md links to {label}, which is not a label in the book")
        return self.link(found["words"], contents().home[label], label)

    def _beside(self, file: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(self.page), file))

    def _role(self, role: str, content: str) -> str:
        if role == "cite:t":
            works = [cited(key.strip()) for key in content.split(",")]
            return ", ".join(self.link(work, "book/bibliography") for work in works)
        if role != "eq":
            raise ValueError(f"{self.page}.md uses {{{role}}}, which a notebook cannot show")
        number, home = f"({contents().equations[content]})", contents().home[content]
        return number if home == self.page else self.link(number, home, f"equation-{content}")


def _directives(myst: str) -> str:
    lines, written = iter(myst.splitlines()), []
    for line in lines:
        if not (opening := _OPENING.fullmatch(line)):
            written.append(line)
            continue
        fence, name, title = opening.groups()
        body, options = list(iter(lines.__next__, fence)), {}
        while body and (option := _OPTION.fullmatch(body[0])):
            options[option[1]] = option[2]
            del body[0]
        written.append(_directive(name, title, options, _directives("\n".join(body))))
    return "\n".join(written)


def _directive(name: str, title: str, options: dict[str, str], body: str) -> str:
    match name:
        case "exercise":
            number = contents().exercises[options["label"]]
            return f"### Exercise {number}{title and ': '}{title}\n\n{body}"
        case "dropdown":
            return fold(title, body)
        case "solution":
            return fold("Solution", body)
        case "note" | "warning":
            return re.sub(r"(?m)^", "> ", f"**{name.capitalize()}.** {body.strip()}")
    raise ValueError(f"a notebook cannot show the directive {{{name}}}")
