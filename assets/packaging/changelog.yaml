# Debian requires a changelog. It has one entry, for the version being packed.
- semver: "@VERSION@"
  date: @DATE@T00:00:00Z
  packager: The @NAME@ project <gridstudio@example.invalid>
  deb: {urgency: medium, distributions: [unstable]}
  changes:
    - note: "@NAME@ @VERSION@."
