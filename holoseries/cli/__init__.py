"""The command line: arguments and output formats. It calls the public interface only."""
