contact_links:
  - name: Vulnerability
    url: https://github.com/cleat-kit/cleat/security/advisories/new
    about: Report a security problem in private.
