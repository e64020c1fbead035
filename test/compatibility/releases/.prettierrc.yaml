# What a release left is kept byte for byte. The JSON parser takes no notice of requirePragma, so another is named.
requirePragma: true
overrides:
  - files: '*.json'
    options: { parser: babel }
