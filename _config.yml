title: Lives and Generations
author: the Lives and Generations contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, build, notebooks, ".*", "**.ipynb_checkpoints"]
execute:
  execute_notebooks: force
  timeout: 300
parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]
bibtex_bibfiles: [book/references.bib]
html:
  extra_footer: Text and figures under CC BY 4.0; code under the MIT licence.
sphinx:
  extra_extensions: [sphinx_exercise, sphinx-mathjax-offline]
  local_extensions:
    booksite: book/_ext
    library_page: book/_ext
    practice_copies: book/_ext
    edition.extension: .
  recursive_update: true
  config:
    html_static_path: [book/_static]
    html_favicon: book/_static/favicon.svg
    default_role: code
    autodoc_default_options: {members: true}
    autodoc_typehints: none
    autodoc_member_order: groupwise
    add_module_names: false
    toc_object_entries: false
    bibtex_reference_style: author_year
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_output_stderr: error
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    html_theme_options:
      navbar_persistent: []
      home_page_in_toc: false
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: a11y-high-contrast-dark
