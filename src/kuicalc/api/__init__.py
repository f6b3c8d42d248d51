"""The public library, which `kuicalc` exports. Its functions import the rest late, to keep start-up short."""
