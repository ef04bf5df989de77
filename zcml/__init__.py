"""The ZCML configuration. This file lets an editable install find the folder."""
